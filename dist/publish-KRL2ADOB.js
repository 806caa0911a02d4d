const require=process.getBuiltinModule;
import{checkDestinations,publish,publishRelease}from"./chunk-BK45NWMS.js";import"./chunk-E4T4ZJCT.js";import"./chunk-AH2MIBO4.js";import"./chunk-LJAILPWN.js";import"./chunk-5NWMSUOU.js";import"./chunk-3KGNDC44.js";import"./chunk-EITFCVFT.js";import"./chunk-XRCFOJNR.js";import"./chunk-UQT6AZCE.js";export{checkDestinations,publish,publishRelease};
