const require=process.getBuiltinModule;
import{listAttestations,storeAttestation}from"./chunk-Y4PUBBUG.js";import"./chunk-VHCBXSI7.js";import"./chunk-UFR7XRSE.js";import"./chunk-UQT6AZCE.js";export{listAttestations,storeAttestation};
