const require=process.getBuiltinModule;
import{GitHubApi}from"./chunk-VCRUCVB6.js";import"./chunk-2EOY5UPJ.js";import"./chunk-4XL6Y37A.js";import"./chunk-MQB5Z7BO.js";import"./chunk-KTWLAPG5.js";import"./chunk-JPFYRUXO.js";import"./chunk-VHCBXSI7.js";import"./chunk-J7W6YRCL.js";import"./chunk-HKPGNJ3M.js";import"./chunk-UVWH4FLN.js";import"./chunk-OIXR6HP6.js";import"./chunk-HICHSEE3.js";
import"./chunk-UQT6AZCE.js";export{GitHubApi};
