const require=process.getBuiltinModule;
import{destinationFolders,downloadUrlOf,parseDestinations}from"./chunk-V3US7MKO.js";import"./chunk-SOYXYOH2.js";import"./chunk-5SBPV5MP.js";import"./chunk-4OAEISCA.js";import"./chunk-HYJOS4SD.js";import"./chunk-UFR7XRSE.js";import"./chunk-UQT6AZCE.js";export{destinationFolders,downloadUrlOf,parseDestinations};
