const require=process.getBuiltinModule;
import{listAttestations,storeAttestation}from"./chunk-HPNHEOHH.js";import"./chunk-VHCBXSI7.js";import"./chunk-DDGBOY45.js";import"./chunk-UQT6AZCE.js";export{listAttestations,storeAttestation};
