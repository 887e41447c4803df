// No mixed choice at all: a choice only sends, or only receives.
export default {
  'mixed-choice': (options) => options.every(({ direction }) => direction === options[0].direction),
};
