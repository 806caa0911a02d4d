const require=process.getBuiltinModule;
import{readVersionFile}from"./chunk-IKSQLOXJ.js";import"./chunk-CZJZWVAS.js";import"./chunk-UQT6AZCE.js";export{readVersionFile};
