import { OWN_COLOURS_TASK } from "../raster/colours/own-colours-cache.js";
import { DEFLATE_TASK } from "../raster/png/deflate.js";
import { OXIPNG_TASK } from "../raster/png/oxipng.js";
import { serveTasks } from "../support/threads.js";
import { PREPARE_TASK } from "../vector/prepare.js";
import { DRAW_TASK } from "./draw-task.js";

serveTasks([OWN_COLOURS_TASK, DEFLATE_TASK, OXIPNG_TASK, PREPARE_TASK, DRAW_TASK]);
