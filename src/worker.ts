import { COMPILE_TASK } from "./compile/compile-task.js";
import { OWN_COLOURS_TASK } from "./raster/colours/own-colours-cache.js";
import { DEFLATE_TASK } from "./raster/png/deflate.js";
import { OXIPNG_TASK } from "./raster/png/oxipng.js";
import { serveTasks } from "./support/threads.js";
import { PREPARE_TASK } from "./svg/prepare.js";

serveTasks([OWN_COLOURS_TASK, DEFLATE_TASK, OXIPNG_TASK, PREPARE_TASK, COMPILE_TASK]);
