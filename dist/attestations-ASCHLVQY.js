const require=process.getBuiltinModule;
import{listAttestations,storeAttestation}from"./chunk-LWYBBJX5.js";import"./chunk-VHCBXSI7.js";import"./chunk-IVIGPR72.js";import"./chunk-UQT6AZCE.js";export{listAttestations,storeAttestation};
