const require=process.getBuiltinModule;
import{targetsOfReadyAssets}from"./chunk-BU6JMYUR.js";import"./chunk-EM7ISC4C.js";import"./chunk-QDK23HEU.js";import"./chunk-CZJZWVAS.js";import"./chunk-UQT6AZCE.js";export{targetsOfReadyAssets};
