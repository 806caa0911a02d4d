const require=process.getBuiltinModule;
import{checkDownloadUrl,installerNames,installerScripts}from"./chunk-76VF3G3S.js";import"./chunk-QVZB63HR.js";import"./chunk-NTGVJTJR.js";import"./chunk-QDK23HEU.js";import"./chunk-GELYLRJD.js";import"./chunk-CZJZWVAS.js";import"./chunk-UQT6AZCE.js";export{checkDownloadUrl,installerNames,installerScripts};
