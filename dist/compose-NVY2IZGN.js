const require=process.getBuiltinModule;
import{checkNotes,composeNotes,givenPreviousTag,urlPath}from"./chunk-4XTYRWC5.js";import"./chunk-OIW5BYXO.js";import"./chunk-7BANRXWC.js";import"./chunk-3QI4YZMU.js";import"./chunk-ZTGIG2UQ.js";import"./chunk-HYRNRVD2.js";import"./chunk-CW3FPOKT.js";import"./chunk-UQT6AZCE.js";export{checkNotes,composeNotes,givenPreviousTag,urlPath};
