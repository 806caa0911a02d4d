const require=process.getBuiltinModule;
import{appDeploy,checkSameSpec,deployFile,findTarget}from"./chunk-T34PEGFS.js";import"./chunk-2Z4HGNAM.js";import"./chunk-AOIFZX7P.js";import"./chunk-KJT3WZJY.js";import"./chunk-66HCA6I2.js";import"./chunk-HVX6LD3Y.js";import"./chunk-QE3PJM3Q.js";import"./chunk-PBXQQWGP.js";import"./chunk-PSBXR3XH.js";import"./chunk-I2WYIOM3.js";import"./chunk-HU2RTYEU.js";
import"./chunk-4VKNW3XX.js";import"./chunk-5NWMSUOU.js";import"./chunk-VHCBXSI7.js";import"./chunk-HICHSEE3.js";import"./chunk-UQT6AZCE.js";export{appDeploy,checkSameSpec,deployFile,findTarget};
