const require=process.getBuiltinModule;
import{readVersionFile}from"./chunk-QMCVIMXF.js";import"./chunk-UFR7XRSE.js";import"./chunk-UQT6AZCE.js";export{readVersionFile};
