// Starts Swagger UI, without its badge from an outside validator.

SwaggerUIBundle({ url: "openapi.json", dom_id: "#docs", deepLinking: true, validatorUrl: null });
