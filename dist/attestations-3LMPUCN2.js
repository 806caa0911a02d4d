const require=process.getBuiltinModule;
import{listAttestations,storeAttestation}from"./chunk-FH43RZU2.js";import"./chunk-VHCBXSI7.js";import"./chunk-CW3FPOKT.js";import"./chunk-UQT6AZCE.js";export{listAttestations,storeAttestation};
