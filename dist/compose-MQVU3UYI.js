const require=process.getBuiltinModule;
import{checkNotes,composeNotes,givenPreviousTag,urlPath}from"./chunk-KEM2AEQV.js";import"./chunk-T2JCVWGP.js";import"./chunk-ER2W3DBC.js";import"./chunk-5HPOCXSQ.js";import"./chunk-DX2ZGCUV.js";import"./chunk-7IPPLQHZ.js";import"./chunk-DDGBOY45.js";import"./chunk-UQT6AZCE.js";export{checkNotes,composeNotes,givenPreviousTag,urlPath};
