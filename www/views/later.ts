export { QrCode } from "../share/qr";
export { Compare } from "./compare";
export { Game } from "./game";
export { LessonList, LessonPage } from "./lessons";
export { Relate } from "./relate";
export { Tandem } from "./tandem";
export { Windows } from "./windows";
