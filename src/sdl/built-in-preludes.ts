// The built-in preludes are strings, not template files, because a server on an edge worker cannot read files.

const APOLLO_FEDERATION = `
# What a subgraph may import with @link, under the names that it imports them by.
scalar FieldSet
scalar Scope
scalar Policy
scalar ContextFieldValue

# Entities
directive @key(fields: FieldSet!, resolvable: Boolean = true) repeatable on OBJECT | INTERFACE
directive @extends on OBJECT | INTERFACE
directive @interfaceObject on OBJECT

# Which subgraph resolves a field
directive @external(reason: String) on OBJECT | FIELD_DEFINITION
directive @requires(fields: FieldSet!) on FIELD_DEFINITION
directive @provides(fields: FieldSet!) on FIELD_DEFINITION
directive @shareable repeatable on OBJECT | FIELD_DEFINITION
directive @override(from: String!, label: String) on FIELD_DEFINITION
directive @context(name: String!) repeatable on OBJECT | INTERFACE | UNION
directive @fromContext(field: ContextFieldValue) on ARGUMENT_DEFINITION

# What the composed schema shows
directive @composeDirective(name: String!) repeatable on SCHEMA
directive @inaccessible on
  | SCALAR | OBJECT | INTERFACE | UNION | ENUM | INPUT_OBJECT
  | FIELD_DEFINITION | ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION | ENUM_VALUE
directive @tag(name: String!) repeatable on
  | SCHEMA | SCALAR | OBJECT | INTERFACE | UNION | ENUM | INPUT_OBJECT
  | FIELD_DEFINITION | ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION | ENUM_VALUE

# What the router enforces
directive @authenticated on SCALAR | OBJECT | INTERFACE | ENUM | FIELD_DEFINITION
directive @requiresScopes(scopes: [[Scope!]!]!) on SCALAR | OBJECT | INTERFACE | ENUM | FIELD_DEFINITION
directive @policy(policies: [[Policy!]!]!) on SCALAR | OBJECT | INTERFACE | ENUM | FIELD_DEFINITION
directive @cost(weight: Int!) on SCALAR | OBJECT | ENUM | FIELD_DEFINITION | ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION
directive @listSize(
  assumedSize: Int
  slicingArguments: [String!]
  sizedFields: [String!]
  requireOneSlicingArgument: Boolean = true
) on FIELD_DEFINITION
directive @cacheTag(format: String!) repeatable on OBJECT | FIELD_DEFINITION
`;

const APOLLO_SUBGRAPH = `
# What every subgraph has, under names that no @link changes.
directive @link(url: String!, as: String, import: [link__Import], for: link__Purpose) repeatable on SCHEMA
scalar link__Import
enum link__Purpose { SECURITY EXECUTION }

scalar _Any
type _Service { sdl: String }
`;

const APPSYNC = `
"An ISO 8601 date, such as 2024-05-31, with an optional offset."
scalar AWSDate
"An ISO 8601 time, such as 12:30:00.000, with an optional offset."
scalar AWSTime
"An ISO 8601 date and time, with an offset."
scalar AWSDateTime
"Whole seconds since the start of 1970, in UTC."
scalar AWSTimestamp
"An email address."
scalar AWSEmail
"JSON, which clients send and get as text."
scalar AWSJSON
"A phone number."
scalar AWSPhone
"A URL, with its scheme."
scalar AWSURL
"An IPv4 or IPv6 address, with an optional CIDR suffix."
scalar AWSIPAddress

directive @aws_api_key on OBJECT | INTERFACE | UNION | FIELD_DEFINITION
directive @aws_iam on OBJECT | INTERFACE | UNION | FIELD_DEFINITION
directive @aws_oidc on OBJECT | INTERFACE | UNION | FIELD_DEFINITION
directive @aws_lambda on OBJECT | INTERFACE | UNION | FIELD_DEFINITION
directive @aws_cognito_user_pools(cognito_groups: [String]) on OBJECT | INTERFACE | UNION | FIELD_DEFINITION
directive @aws_auth(cognito_groups: [String]) on OBJECT | INTERFACE | UNION | FIELD_DEFINITION
directive @aws_subscribe(mutations: [String]) on FIELD_DEFINITION
directive @aws_publish(subscriptions: [String]) on FIELD_DEFINITION

# For the source APIs of a merged API.
directive @canonical on OBJECT | FIELD_DEFINITION | INTERFACE | UNION | ENUM | INPUT_OBJECT | INPUT_FIELD_DEFINITION
directive @hidden on OBJECT | FIELD_DEFINITION | INTERFACE | UNION | ENUM | INPUT_OBJECT | INPUT_FIELD_DEFINITION
directive @renamed(to: String!) on OBJECT | FIELD_DEFINITION | INTERFACE | UNION | ENUM | INPUT_OBJECT | INPUT_FIELD_DEFINITION
`;

export const BUILT_IN_PRELUDES = {
  'apollo-federation': APOLLO_FEDERATION,
  'apollo-subgraph': APOLLO_SUBGRAPH,
  appsync: APPSYNC,
};
