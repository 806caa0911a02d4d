const require=process.getBuiltinModule;
var MAC_ATTRIBUTES=/^(__MACOSX|\._.*)$/;function holdsMacAttributes(path){return MAC_ATTRIBUTES.test(path.split("/",1)[0]??"")}export{MAC_ATTRIBUTES,holdsMacAttributes};
