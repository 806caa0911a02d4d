const require=process.getBuiltinModule;
import{targetsOfReadyAssets}from"./chunk-R3F6WMNJ.js";import"./chunk-MIXCGDAU.js";import"./chunk-QDK23HEU.js";import"./chunk-UFR7XRSE.js";import"./chunk-UQT6AZCE.js";export{targetsOfReadyAssets};
