const require=process.getBuiltinModule;
import{checkDownloadUrl,installerNames,installerScripts}from"./chunk-4PGFCWJ7.js";import"./chunk-ZNGUUT2H.js";import"./chunk-NTGVJTJR.js";import"./chunk-PH7WSIXQ.js";import"./chunk-CPYYP53C.js";import"./chunk-DDGBOY45.js";import"./chunk-UQT6AZCE.js";export{checkDownloadUrl,installerNames,installerScripts};
