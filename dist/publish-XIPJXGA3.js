const require=process.getBuiltinModule;
import{checkDestinations,publish,publishRelease}from"./chunk-5SHHLDSK.js";import"./chunk-BNU22SSH.js";import"./chunk-4OS3XZAC.js";import"./chunk-GZUG4OHL.js";import"./chunk-J6OMA3VQ.js";import"./chunk-W3ZIQVXQ.js";import"./chunk-FTIZYCOG.js";import"./chunk-3KGNDC44.js";import"./chunk-5NWMSUOU.js";import"./chunk-VHCBXSI7.js";import"./chunk-3NOCYVQ7.js";
import"./chunk-DF2MSUAC.js";import"./chunk-IVIGPR72.js";import"./chunk-UQT6AZCE.js";export{checkDestinations,publish,publishRelease};
