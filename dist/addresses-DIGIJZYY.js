const require=process.getBuiltinModule;
import{destinationFolders,downloadUrlOf,parseDestinations}from"./chunk-64EHAMYY.js";import"./chunk-DX2ZGCUV.js";import"./chunk-SE7V322X.js";import"./chunk-LC2P7SGX.js";import"./chunk-CPYYP53C.js";import"./chunk-DDGBOY45.js";import"./chunk-UQT6AZCE.js";export{destinationFolders,downloadUrlOf,parseDestinations};
