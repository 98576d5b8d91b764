import { z } from "zod";

// zod would try `new Function` as it builds a schema, which the Content-Security-Policy reports.
z.config({ jitless: true });
