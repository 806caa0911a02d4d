const require=process.getBuiltinModule;
import{readSettings}from"./chunk-LJ3AJZ52.js";import{setTimeout as sleep}from"node:timers/promises";var SHORTEST_MS=20;function pauseForOtherRun(attempt,env){return sleep(Math.max(readSettings(env).firstDelayMs,SHORTEST_MS)*attempt*(.5+Math.random()))}export{pauseForOtherRun};
