# A string with a reference, such as "%{sizes.large.replicas}". An editor cannot know its value, so the other schemas
# let it stand for a number or the like. modules/config checks the value once the reference is filled in.
$schema: http://json-schema.org/draft-07/schema#
type: string
pattern: "%\\{"
