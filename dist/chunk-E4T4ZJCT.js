const require=process.getBuiltinModule;
import{defineErrors}from"./chunk-XRCFOJNR.js";var fail=defineErrors({DESTINATION_INVALID:["input","An item of `to` is neither a folder nor a GitHub repository that can be told."],RELEASE_UNSIGNED:["input","The release to publish has no signature, and `require-signature` is set."],RELEASE_CONFLICT:["conflict","The release exists already, with other bytes under the same name."],UPLOAD_CORRUPT:["environment","What a destination stored is not wha\
t was sent."],CHANGELOG_NO_SECTION:["input","The changelog has no section for this version."]});export{fail};
