export type {
  CustomFormJson,
  FormAnswer,
  FormElementJson,
  FormImage,
  FormJson,
  MenuFormJson,
  ModalFormJson,
} from "../protocol/forms.js";
export {
  Divider,
  Dropdown,
  Header,
  Input,
  Label,
  Slider,
  StepSlider,
  Toggle,
} from "./decorators.js";
export {
  Field,
  type Choice,
  type ChoiceValue,
  type DisplayField,
  type FormField,
  type InputOptions,
  type SliderOptions,
  type ValueField,
} from "../api/forms/fields.js";
export * from "../api/forms/forms.js";
