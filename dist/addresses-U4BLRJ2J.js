const require=process.getBuiltinModule;
import{destinationFolders,downloadUrlOf,parseDestinations}from"./chunk-LJ2AGY7J.js";import"./chunk-AY7A25L7.js";import"./chunk-76RW7MVD.js";import"./chunk-YYSAWAJT.js";import"./chunk-GELYLRJD.js";import"./chunk-CZJZWVAS.js";import"./chunk-UQT6AZCE.js";export{destinationFolders,downloadUrlOf,parseDestinations};
