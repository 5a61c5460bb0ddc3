import { OXIPNG_TASK } from "../raster/png/oxipng.js";
import { serveTasks } from "../support/threads.js";
import { PREPARE_TASK } from "../vector/prepare.js";
import { DRAW_TASK } from "./draw-task.js";

serveTasks([OXIPNG_TASK, PREPARE_TASK, DRAW_TASK]);
