import { COMPILE_TASK } from "./runtime/compile-task.js";
import { PER_SOURCE_TASK } from "./colours/per-source-cache.js";
import { DEFLATE_TASK } from "./formats/png/deflate.js";
import { OXIPNG_TASK } from "./formats/png/oxipng.js";
import { serveTasks } from "./support/threads.js";
import { PREPARE_TASK } from "./svg/prepare.js";

serveTasks([PER_SOURCE_TASK, DEFLATE_TASK, OXIPNG_TASK, PREPARE_TASK, COMPILE_TASK]);
