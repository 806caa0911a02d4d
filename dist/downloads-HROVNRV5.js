const require=process.getBuiltinModule;
import{downloadTable,downloadsByPlatform,installLines,installSection}from"./chunk-QV7EBBIF.js";import"./chunk-MHQZL46L.js";import"./chunk-QRTFVEGT.js";import"./chunk-CZJZWVAS.js";import"./chunk-UQT6AZCE.js";export{downloadTable,downloadsByPlatform,installLines,installSection};
