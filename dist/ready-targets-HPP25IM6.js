const require=process.getBuiltinModule;
import{targetsOfReadyAssets}from"./chunk-IEB7YNDD.js";import"./chunk-FTHZM6MG.js";import"./chunk-PH7WSIXQ.js";import"./chunk-DDGBOY45.js";import"./chunk-UQT6AZCE.js";export{targetsOfReadyAssets};
