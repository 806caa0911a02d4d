const require=process.getBuiltinModule;
import{downloadTable,downloadsByPlatform,installLines,installSection}from"./chunk-ER2W3DBC.js";import"./chunk-5HPOCXSQ.js";import"./chunk-7IPPLQHZ.js";import"./chunk-DDGBOY45.js";import"./chunk-UQT6AZCE.js";export{downloadTable,downloadsByPlatform,installLines,installSection};
