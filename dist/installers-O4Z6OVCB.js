const require=process.getBuiltinModule;
import{checkDownloadUrl,installerNames,installerScripts}from"./chunk-SZCOGEMA.js";import"./chunk-QVZB63HR.js";import"./chunk-NTGVJTJR.js";import"./chunk-QDK23HEU.js";import"./chunk-HYJOS4SD.js";import"./chunk-UFR7XRSE.js";import"./chunk-UQT6AZCE.js";export{checkDownloadUrl,installerNames,installerScripts};
