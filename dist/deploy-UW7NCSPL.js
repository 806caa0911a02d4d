const require=process.getBuiltinModule;
import{appDeploy,checkSameSpec,deployFile,findTarget}from"./chunk-VYADZWFX.js";import"./chunk-34PGW4BW.js";import"./chunk-HLVHM43V.js";import"./chunk-UTRHM2CY.js";import"./chunk-ZMQVDWFW.js";import"./chunk-SVBPYRN6.js";import"./chunk-4IYMCNA6.js";import"./chunk-4RREHD7E.js";import"./chunk-FQYGGENH.js";import"./chunk-LQRTQ7PH.js";import"./chunk-5NWMSUOU.js";
import"./chunk-EITFCVFT.js";import"./chunk-XRCFOJNR.js";import"./chunk-UQT6AZCE.js";export{appDeploy,checkSameSpec,deployFile,findTarget};
