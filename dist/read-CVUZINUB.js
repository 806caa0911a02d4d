const require=process.getBuiltinModule;
import{checkLimits,readArchive}from"./chunk-YS7BJ5BT.js";import"./chunk-PQ4B34SY.js";import"./chunk-PH7WSIXQ.js";import"./chunk-YHL7YVCJ.js";import"./chunk-LWYSUJCB.js";import"./chunk-UQT6AZCE.js";export{checkLimits,readArchive};
