const require=process.getBuiltinModule;
import{checkDownloadUrl,installerNames,installerScripts}from"./chunk-Y4ISSJWT.js";import"./chunk-QVZB63HR.js";import"./chunk-NTGVJTJR.js";import"./chunk-QDK23HEU.js";import"./chunk-QPLBGFHB.js";import"./chunk-CW3FPOKT.js";import"./chunk-UQT6AZCE.js";export{checkDownloadUrl,installerNames,installerScripts};
