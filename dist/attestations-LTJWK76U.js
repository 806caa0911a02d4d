const require=process.getBuiltinModule;
import{listAttestations,storeAttestation}from"./chunk-E6CNUQS2.js";import"./chunk-VHCBXSI7.js";import"./chunk-LWYSUJCB.js";import"./chunk-UQT6AZCE.js";export{listAttestations,storeAttestation};
