/** Something that the user can put right. Its message is written for them; any other error is a bug. */
export class Refusal extends Error {}
