// Why a change cannot be made in a text.
export const EDITS = {
  'bound-too-long': ({ digits }: { digits: number }) =>
    `a new guard needs a number past the limit of ${digits} digits`,
};
