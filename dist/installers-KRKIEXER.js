const require=process.getBuiltinModule;
import{checkDownloadUrl,installerNames,installerScripts}from"./chunk-BQW54WDR.js";import"./chunk-ZNGUUT2H.js";import"./chunk-NTGVJTJR.js";import"./chunk-PH7WSIXQ.js";import"./chunk-DKGWH4AY.js";import"./chunk-LWYSUJCB.js";import"./chunk-UQT6AZCE.js";export{checkDownloadUrl,installerNames,installerScripts};
