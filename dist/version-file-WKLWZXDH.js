const require=process.getBuiltinModule;
import{readVersionFile}from"./chunk-GSKYJLOL.js";import"./chunk-CW3FPOKT.js";import"./chunk-UQT6AZCE.js";export{readVersionFile};
