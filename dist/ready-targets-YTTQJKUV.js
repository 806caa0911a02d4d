const require=process.getBuiltinModule;
import{targetsOfReadyAssets}from"./chunk-D3DUJYSX.js";import"./chunk-AT6W5V7I.js";import"./chunk-QDK23HEU.js";import"./chunk-CW3FPOKT.js";import"./chunk-UQT6AZCE.js";export{targetsOfReadyAssets};
