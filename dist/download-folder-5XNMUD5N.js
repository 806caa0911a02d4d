const require=process.getBuiltinModule;
import{keepingIn}from"./chunk-JPEX4TRH.js";import"./chunk-ZQFQ5HCJ.js";import"./chunk-CZJZWVAS.js";import"./chunk-UQT6AZCE.js";export{keepingIn};
