const require=process.getBuiltinModule;
import{downloadTable,downloadsByPlatform,installLines,installSection}from"./chunk-7BANRXWC.js";import"./chunk-3QI4YZMU.js";import"./chunk-HYRNRVD2.js";import"./chunk-CW3FPOKT.js";import"./chunk-UQT6AZCE.js";export{downloadTable,downloadsByPlatform,installLines,installSection};
