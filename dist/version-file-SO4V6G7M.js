const require=process.getBuiltinModule;
import{readVersionFile}from"./chunk-H3H4FSUT.js";import"./chunk-DDGBOY45.js";import"./chunk-UQT6AZCE.js";export{readVersionFile};
