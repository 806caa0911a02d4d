const require=process.getBuiltinModule;
import{listAttestations,storeAttestation}from"./chunk-EOQKU3FR.js";import"./chunk-VHCBXSI7.js";import"./chunk-CZJZWVAS.js";import"./chunk-UQT6AZCE.js";export{listAttestations,storeAttestation};
