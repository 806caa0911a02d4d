const require=process.getBuiltinModule;
import{checkDownloadUrl,installerNames,installerScripts}from"./chunk-ZLGIBSRF.js";import"./chunk-ZNGUUT2H.js";import"./chunk-NTGVJTJR.js";import"./chunk-PH7WSIXQ.js";import"./chunk-DF2MSUAC.js";import"./chunk-IVIGPR72.js";import"./chunk-UQT6AZCE.js";export{checkDownloadUrl,installerNames,installerScripts};
