/** A test of an option's value, made by validate.ts. It is opaque, so that our public types need none of valibot's. */
export interface Check<Given> {
  readonly "~given"?: (given: Given) => Given;
  readonly kind: "schema";
}
