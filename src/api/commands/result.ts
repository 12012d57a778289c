/** How a command line ended. The sender has been told of anything but success. */
export type CommandResult =
  | { readonly status: "success"; readonly ok: true }
  /** No command has the label. `suggestion` is the nearest one that the sender may run. */
  | { readonly status: "unknown"; readonly ok: false; readonly suggestion: string | null }
  /** The sender lacks `permission`, or failed a condition if that is null. */
  | {
      readonly status: "denied";
      readonly ok: false;
      readonly message: string;
      readonly permission: string | null;
    }
  /** The line fits no overload, or the executor returned false. */
  | {
      readonly status: "invalid";
      readonly ok: false;
      readonly message: string;
      /** The name of the argument that is wrong or missing, if it is one argument. */
      readonly argument: string | null;
      readonly usage: readonly string[];
    }
  /** The executor threw a `CommandError`. */
  | { readonly status: "failed"; readonly ok: false; readonly message: string }
  /** The executor or an argument type threw anything else. The log has the trace. */
  | { readonly status: "error"; readonly ok: false; readonly error: unknown };
