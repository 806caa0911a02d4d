const require=process.getBuiltinModule;
import{destinationFolders,downloadUrlOf,parseDestinations}from"./chunk-GZUG4OHL.js";import"./chunk-J6OMA3VQ.js";import"./chunk-W3ZIQVXQ.js";import"./chunk-3NOCYVQ7.js";import"./chunk-DF2MSUAC.js";import"./chunk-IVIGPR72.js";import"./chunk-UQT6AZCE.js";export{destinationFolders,downloadUrlOf,parseDestinations};
