// A TypeDoc plugin. A union of ids is derived from a table that is not exported, such as SOUND_IDS,
// and that is no fault. check-api.js makes the same exception.
export function load(app) {
  app.on("bootstrapEnd", () => {
    const { logger } = app;
    const warn = logger.validationWarning.bind(logger);
    logger.validationWarning = (message, ...rest) => {
      if (!/^[A-Z_]+, defined in .* but not included/.test(message)) warn(message, ...rest);
    };
  });
}
