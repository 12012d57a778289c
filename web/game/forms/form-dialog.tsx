import type { FormAnswer, FormImage, FormJson, MenuFormJson, ModalFormJson } from "pailkit/client";
import { useState } from "preact/hooks";
import { Dialog } from "../../shared/dialog";
import { Formatted } from "../../shared/formatted";
import { ItemIcon } from "../art/item-icon";
import { CustomForm, type FormProps } from "./custom-form";
import "./forms.css";

/** Any of the three kinds of form. Closing it answers null. */
export function FormDialog({ form, answer }: { form: FormJson; answer(data: FormAnswer): void }) {
  return (
    <Dialog title={form.title} onClose={() => answer(null)}>
      {form.type === "modal" && <ModalForm form={form} answer={answer} />}
      {form.type === "form" && <MenuForm form={form} answer={answer} />}
      {form.type === "custom_form" && <CustomForm form={form} answer={answer} />}
    </Dialog>
  );
}

function Content({ text }: { text: string | undefined }) {
  return text ? (
    <p>
      <Formatted text={text} />
    </p>
  ) : null;
}

function ModalForm({ form, answer }: FormProps<ModalFormJson>) {
  return (
    <div class="stack">
      <Content text={form.content} />
      <div class="actions">
        <button class="button form-yes" onClick={() => answer(true)}>
          <Formatted text={form.button1} />
        </button>
        <button class="button" onClick={() => answer(false)}>
          <Formatted text={form.button2} />
        </button>
      </div>
    </div>
  );
}

function MenuForm({ form, answer }: FormProps<MenuFormJson>) {
  return (
    <div class="stack">
      <Content text={form.content} />
      <div class="form-buttons">
        {form.buttons.map(({ text, image }, index) => (
          <button class="button" onClick={() => answer(index)}>
            {image && <ButtonImage image={image} />}
            <Formatted text={text} />
          </button>
        ))}
      </div>
    </div>
  );
}

function ButtonImage({ image }: { image: FormImage }) {
  const [failed, setFailed] = useState(false);
  // The page has none of the game's textures, but a texture's file is mostly named after its item.
  if (image.type === "path") return <ItemIcon type={image.data.replace(/^.*\/|\.\w+$/g, "")} />;
  // The content security policy refuses a host that the owner has not allowed.
  return failed ? null : <img src={image.data} alt="" onError={() => setFailed(true)} />;
}
