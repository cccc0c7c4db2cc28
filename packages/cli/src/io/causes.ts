export { causeOf, codeOf } from "@baikal/compiler/files";
